examples:
  example1: {steps: 30, snapshots: [0, 30]}
cases:
  hump:
  overtaking: {t_end: 12}
  measured: &short
    table: peakons.csv
    t_end: 1e0
    frames: 2
  listed:
    table: peakons.dat
    variables: true
    delta: [0.1, 0.2, 0.3]
    steps: 2
  wider:
    <<: *short
    alpha: 2
  bump:
    wave: {u0: exp(-x^2), interval: [-5, 5], n: 11}
    t_end: 1
    frames: 2
  sampled:
    wave: {table: samples.csv, n: 6}
    t_end: -1
    frames: 2
sweeps:
  small: {n: [2, 3], delta: [0.5, 1], seeds: 2, amplitudes: [1, 2], gaps: [1, 3], max_steps: 1e4, batch: 4}
