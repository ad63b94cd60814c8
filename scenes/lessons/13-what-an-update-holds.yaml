# What an update holds
format: 1
title: What an update holds
scene: scene4
set:
  threats: III
  run.measure: ahead
  manager: {checker: periodic, update: keep, target_bytes: 8}
view: overlay
speed: 10
chart: utility
control: [manager.coding, manager.checker]
figures: [error, bytes_total, updates]
watch: >
  This twin may get only 8 bytes a tick. An update holds every drone and object in exact numbers, and takes about
  800 bytes. Watch the twin stray while the manager saves up for the next one.
pause_at: 300
then: >
  The bytes were enough for 3 updates. Five ticks ahead, the twin's error was 0.099, which in this run is worse
  than assuming that nothing changes.
expect: {updates: 3, bytes_total: [2300, 2560], error: [0.0985, 0.0995]}
try:
  ask: Send less, but more often. Set Coding to compact and Checker to priority, and press Reset.
  set: {manager.coding: compact, manager.checker: priority}
  then: >
    The same bytes paid for 204 small updates, of what the twin had most wrong. Green corners mark the last one's
    drones and objects. The error fell to 0.026. Most of that gain is the coding's: a run with compact and
    periodic, whose updates are whole, reaches 0.034.
  expect: {updates: 204, bytes_total: [2300, 2560], error: [0.0255, 0.0265]}
