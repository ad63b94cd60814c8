# T1: a model that is slightly wrong
format: 1
title: "T1: a model that is slightly wrong"
scene: scene4
set: {threats: none, threats.heading_bias: 3, manager.checker: none}
view: overlay
chart: utility
control: manager.checker
figures: [object_error, deviation, updates]
watch: >
  Physical objects move 3 degrees to the left of the heading that the twin is told. The twin is drawn
  in outline, with a line to each of its drones, and is never updated. Watch the lines grow.
pause_at: 100
then: >
  No object is more than 6 units from its twin, yet the drones are far apart: one different sighting
  leads to a different choice, and the error feeds on itself.
expect: {object_error: [1, 6], state: [30, 1000], deviation: [0.04, 1]}
try:
  ask: Try a checker. Set Checker to knowledge, and press Reset.
  set: {manager.checker: knowledge, manager.threshold: 5}
  then: Fewer than 10 updates keep the deviation below 0.02.
  expect: {updates: [1, 9], deviation: [0, 0.02]}
