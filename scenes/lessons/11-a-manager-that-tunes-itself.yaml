# A manager that tunes itself
format: 1
title: A manager that tunes itself
scene: scene4
set:
  manager: {checker: state, threshold: 8}
  changes: [{after: 100, set: {threats.hidden.range: 7}}]
view: overlay
speed: 15
chart: [distance, utility]
control: manager.target_deviation
figures: [deviation, updates]
watch: >
  We want a deviation of about 0.02, and in clear weather this threshold gives that. At tick 100 fog
  cuts the sensors' range from 10 to 7, and the twin is not told. Watch the figure for the deviation.
pause_at: 200
then: >
  In the fog the twin is wrong even while its positions are right,
  so the checker hardly notices, and the deviation is now more than twice the target.
expect: {deviation: [0.04, 1]}
try:
  ask: Tell the manager the target in place of a threshold. Tune it to a deviation, and press Reset.
  set: {manager.target_deviation: 0.02}
  then: >
    When the fog came, the manager lowered its threshold by itself, and the deviation stayed at about 0.02.
    The price is an update in most ticks of the fog.
  expect: {deviation: [0.017, 0.022], threshold: [0, 4], updates: [60, 120]}
