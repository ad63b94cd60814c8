# A twin that learns
format: 1
title: A twin that learns
scene: scene4
set: {threats: II, manager.twin: learning}
view: overlay
speed: 15
chart: bias
control: manager.twin
figures: [bias_error, deviation, updates]
watch: >
  Objects veer off their heading, and unseen ones are guessed. This twin compares each update with the
  last, and works out how each object really moves. Watch the bias chart at each green flash.
pause_at: 200
then: >
  Its estimates have closed in on the true 3 degrees, to within 0.2 on average. It has needed fewer
  than ten updates, since it no longer repeats its mistake.
expect: {bias_error: [0, 0.2], updates: [1, 9]}
try:
  ask: Try the paper's twin. Set Twin to replica, and press Reset.
  set: {manager.twin: replica}
  chart: updates
  then: It starts from the same wrong headings after every update, and needed more than twenty updates.
  expect: {bias_error: [2.99, 3.01], updates: [21, 200]}
