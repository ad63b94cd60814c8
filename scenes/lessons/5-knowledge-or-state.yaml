# Why knowledge tolerates what state does not
format: 1
title: "Why knowledge tolerates what state does not"
scene: pair
set: {threats.heading_bias: 8}
view: overlay
speed: 15
chart: distance
control: manager.checker
figures: [object_error, deviation, updates]
watch: >
  Two drones follow one object, which veers off its reported heading. The checker compares what the
  drones have learned. Watch the positions part, and the distance chart.
pause_at: 120
then: >
  The twin is more than 15 units out of place, and it does not matter: in both worlds both drones see
  the object, so knowledge and utility are the same. No update was sent.
expect: {object_error: [15, 100], knowledge: 0, updates: 0, forecast_deviation: 0}
try:
  ask: Set Checker to state, which compares positions, and press Reset.
  set: {manager.checker: state}
  then: It sent five updates, and gained nothing by them, for the deviation was 0 already.
  expect: {updates: 5, deviation: 0}
