core_sources += files('orders.c', 'pattern-bank.c', 'range.c')
