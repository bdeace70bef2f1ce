core_tests += ['chip/pulse-chips', 'chip/voice', 'chip/ym2612', 'chip/yamaha-fm']
core_tests += ['chip/opn-family', 'chip/synth-chips']
core_tests += ['chip/pulse-chips', 'chip/voice', 'chip/ym2612']
core_tests += ['chip/step-chips']
