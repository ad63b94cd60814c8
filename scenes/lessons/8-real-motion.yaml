# People come, turn and go
format: 1
title: People come, turn and go
scene: walkers
set: {manager.checker: periodic, manager.threshold: 19}
speed: 6
control: manager.checker
figures: [deviation, updates]
watch: >
  These walkers follow a recording, which is synthetic. The twin does not have it: its walkers go
  straight on, and it is updated every 20 ticks. There is no other threat. Watch the marks gather.
pause_at: 99
then: >
  A square is a walker whom the twin has not heard of, and a cross is one that only the twin still
  believes in. No better model could have known of an arrival: only an update tells it.
expect: {unheard: [3, 60], ghosts: [1, 60], updates: 4}
try:
  ask: Try a checker that looks. Set Checker to goal, and press Reset.
  set: {manager.checker: goal, manager.threshold: 0.1}
  then: The deviation is less than a third of what it was, for several times as many updates.
  expect: {deviation: [0, 0.037], updates: [12, 40]}
