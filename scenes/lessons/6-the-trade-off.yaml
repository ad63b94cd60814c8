# The price of a threshold
format: 1
title: "The price of a threshold"
scene: scene4
set: {manager.threshold: 1}
view: overlay
speed: 30
chart: [distance, utility]
control: manager.threshold
figures: [deviation, updates]
watch: >
  The dashed line in the distance chart is the threshold, and each crossing costs an update. This one
  is strict. Watch how closely the twin's utility follows, and how the updates add up.
pause_at: 500
then: The deviation is below 0.005, but it took an update in more than one tick of three.
expect: {deviation: [0, 0.005], updates: [167, 500]}
try:
  ask: Try a lax one. Set Threshold to 20, and press Reset.
  set: {manager.threshold: 20}
  then: >
    Now there are fewer than 30 updates, and about ten times the deviation. Neither threshold is right:
    it depends on what an update costs you.
  expect: {updates: [1, 29], deviation: [0.03, 0.04]}
