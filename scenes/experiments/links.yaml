# The checkers at both sites of the manager, on a slow radio with outages
format: 3
name: links
scenes: [scene1, scene2, scene3, scene4, scene5, scene6]
conditions: [III]
measure: ahead
checkers: [knowledge, state, action, goal, regret, periodic]
seeds: 10
set:
  manager.site: [twin, sender]
  link.rate: 120      # 9.6 kbit/s, with ticks of 0.1 s
  link.header: 12     # framing and a checksum
  threats.delay: 2    # 0.2 s in the buffers of two modems
  threats.loss: 0.1   # out for a tenth of the time,
  link.burst: 10      # in fades of a second on average
