core_tests += ['chip/pulse-chips', 'chip/voice', 'chip/ym2612', 'chip/yamaha-fm']
