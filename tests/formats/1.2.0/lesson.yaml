format: 1
title: Lost updates
scene: scene4                   # a name, a path from this file, or a whole scene
set: {threats.loss: 1}          # any keys of the scene format
view: overlay
speed: 15                       # ticks a second
chart: distance
control: threats.loss
figures: [deviation, updates]
watch: Every update is lost. Watch the manager try.
pause_at: 100
then: It sent more than 50 updates, and none arrived.
expect: {updates: [51, 100]}
try:
  ask: Set Loss to 0, and press Reset.
  set: {threats.loss: 0}
  then: Now far fewer are needed.
  expect: {updates: [1, 20]}
