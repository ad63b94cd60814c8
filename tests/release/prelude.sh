# shellcheck shell=bash
# What the lines of cases.txt and timed.txt may call.

on_ranks() { "$(dirname "$BASH_ENV")/../support/three-ranks" dronetwin-mpi "$@"; }

# Cases that start together would find the same display free, so each looks from its own number.
on_screen() {
  xvfb-run --server-num=$((100 + $$ % 20000)) --auto-servernum \
    --server-args='-screen 0 1280x720x24 -nolisten tcp' "$@"
}

# Goes on after a command that must fail, and keeps its status where it is always compared.
refused() {
  if "$@"; then return 99; else echo $? >>statuses; fi
}

# Cuts a sweep's folder back to what a kill in the middle of a row leaves.
interrupt() {
  truncate --size=$(($(stat --format=%s "$1/runs.csv") / 2)) "$1/runs.csv"
  rm "$1/summary.json"
}

small_sweep=(sweep --scene scene1 --scene pair --condition 'I,II' --thresholds '1,4,9' --seeds 3
  --steps 150)
small_sweep() { dronetwin "${small_sweep[@]}" "$@"; }

# real.csv, and twin.csv, which starts late.
heater() {
  printf '%s\n' time,heat,mode 0,20,off 1,22,on 2,25,on 3,29,on 4,34,on 5,40,on >real.csv
  printf '%s\n' time,heat,mode 0,20,off 1,20,off 2,20,off 3,22.2,on 4,25.1,ON 5,29,on 6,34.3,on \
    7,40,off >twin.csv
}

# waves ROWS: a.csv, and b.csv and c.csv, which drift from it.
waves() {
  local name lag=0
  for name in a b c; do
    awk -v rows="$1" -v lag=$((lag++)) 'BEGIN {
      print "time,x,y,mode"
      for (t = 0; t < rows; ++t) {
        x = sin(t / 20 + lag * sin(t / 150))
        printf "%d,%.4f,%.4f,%s\n", t, x, cos(t / 7) + lag * (t % 9) / 50, (x > 0 ? "up" : "down")
      }
    }' >"$name.csv"
  done
}

# decisions ROWS BIAS: decisions.csv, with nine replications a row.
decisions() {
  awk -v rows="$1" -v bias="$2" 'function draw() { return (s = (s * 75 + 74) % 65537) % 40 }
  BEGIN {
    print "day,observed,a,b,c,d,e,f,g,h,i"
    for (row = 0; row < rows; ++row) {
      printf "day%d,%d", row, draw() + bias
      for (i = 0; i < 9; ++i) printf ",%d", draw()
      print ""
    }
  }' >decisions.csv
}

# scene LINE...: s.yaml, a small scene with these lines added.
scene() {
  printf '%s\n' 'drones: [{x: 10, y: 10}, {x: 14, y: 10}, {x: 30, y: 25, range: 15}]' \
    'objects: [{x: 12, y: 12, heading: 90}, {x: 20, y: 30, heading: 10, speed: 0.5}]' "$@" >s.yaml
}

benchmark_sweep() {
  dronetwin sweep paper --checker knowledge,state,action,goal --threads 1 --out o "$@"
}

# walkers TRACKS: tracks.csv, with 100 fixes of each.
walkers() {
  awk -v tracks="$1" 'BEGIN {
    print "id,time,x,y"
    for (id = 0; id < tracks; ++id)
      for (t = 0; t < 100; ++t)
        printf "%d,%d,%.3f,%.3f\n", id, 2 * id + t, 50 + (t - 50) * cos(id), 50 + (t - 50) * sin(id)
  }' >tracks.csv
}

# swarm DRONES [FLAG...]: s.yaml, with twice as many objects.
swarm() { dronetwin scene generate s.yaml --drones "$1" --objects $((2 * $1)) "${@:2}"; }
