# A twin that asks
format: 1
title: A twin that asks
scene: scene4
set: {threats: I, manager.twin: ensemble, manager.checker: doubt}
view: overlay
speed: 8
chart: utility
control: manager.checker
figures: [band_coverage, bytes_compared, deviation, updates]
watch: >
  This twin cannot know the drones' random choices, so it plays them out in 31 ways at once. The faint
  dots are those members. Watch them spread, and the band around the twin's utility widen.
pause_at: 200
then: >
  Each time that its members had disagreed for long enough, the twin asked for an update. It read nothing
  of the physical world to decide that, and its band held the real utility in 98% of the ticks.
expect: {bytes_compared: 0, updates: 10, band_coverage: [0.975, 0.985], deviation: [0.013, 0.015]}
try:
  ask: Try the paper's checker. Set Checker to knowledge, and press Reset.
  set: {manager.checker: knowledge}
  then: >
    It has halved the deviation, because it sees the real world. But for that it had to read 72 kB of
    pheromones, where the twin that asks read nothing, and it needed 27 updates in place of 10.
  expect: {bytes_compared: 72000, updates: 27, deviation: [0.0065, 0.0075]}
