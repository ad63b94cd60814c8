# A twin that asks
format: 1
title: A twin that asks
scene: scene4
set: {threats: I, manager.twin: ensemble, manager.checker: doubt}
speed: 8
watch: >
  This twin cannot know the drones' random choices, so it plays them out in 31 ways at once. The faint
  dots are those members. Watch them spread, and the band around the twin's utility widen.
pause_at: 200
then: >
  Each time that its members had disagreed for long enough, the twin asked for an update. It read nothing
  of the physical world to decide that, and its band held the real utility in over 85% of the ticks.
expect: {bytes_compared: 0, updates: [4, 30], band_coverage: [0.85, 1]}
try:
  ask: Try the paper's checker. Set Checker to knowledge, and press Reset.
  set: {manager.checker: knowledge}
  then: It read 72 kB of pheromones, only to decide when to update. See the figure for the network.
  expect: {bytes_compared: 72000}
