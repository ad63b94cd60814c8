# T2: what nobody sees is guessed
format: 1
title: "T2: what nobody sees is guessed"
scene: scene6
set: {threats: none, threats.position_error: 5, manager.checker: periodic, manager.threshold: 19}
view: overlay
chart: utility
control: threats.position_error
figures: [object_error, deviation, updates]
watch: >
  The twin's model is perfect here, and it is updated every 20 ticks. But an update can only guess
  where the objects are that no drone sees. Watch the small outlined circles at each green flash.
pause_at: 100
then: >
  The twin has just been updated. All that the drones see is exact, but some unseen objects are
  misplaced by more than 2 units. Such guesses have cost a deviation of about 0.05.
expect: {updates: 5, state: 0, object_error: [2, 7.1], deviation: [0.045, 0.06]}
try:
  ask: Try better guesses. Set T2 position error to 1, and press Reset.
  set: {threats.position_error: 1}
  then: The same five updates now leave a deviation below 0.01. What an update carries matters as much as when it comes.
  expect: {updates: 5, deviation: [0, 0.01]}
