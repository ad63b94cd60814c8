# A slow radio
format: 1
title: A slow radio
scene: scene4
set: {threats: III, threats.delay: 2, threats.loss: 0.1, link: {rate: 120, burst: 10}}
view: worlds
speed: 8
chart: age
control: manager.site
figures: [age, latency, bytes_compared, updates, deviation]
watch: >
  This radio carries 9.6 kbit/s, and is out for a tenth of the time. The checker at the twin needs readings, and each
  takes 3 ticks to send. Watch the updates wait behind them in the queue, while the twin's age grows.
pause_at: 250
then: >
  Readings took more than half of the radio. An update needed 17 ticks to arrive, and the twin's newest one
  was 31 ticks old on average. An outage cost an update, which the twin had to ask for again.
expect: {bytes_compared: [15001, 20000], latency: [16.5, 17.5], age: [30.5, 31.5], updates: 10}
try:
  ask: Let the system decide, with its own copy of the twin. Set Site to sender, and press Reset.
  set: {manager.site: sender}
  then: >
    No reading crossed the radio, so it had room for 17 updates in place of 10. They arrived in 11 ticks, and the
    mean age fell to 20. Outages still lose updates, and the price is a second simulation on board.
  expect: {bytes_compared: 0, latency: [10.5, 11.5], age: [19.5, 20.5], updates: 17}
