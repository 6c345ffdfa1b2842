# shellcheck shell=bash
# shellcheck disable=SC2154 # check-guest sets the folders and the package.
# What is asked of the installed package. Each check_ function takes the model of Pi.

# Not what the controller predicts for the plan, so that it must measure to find it.
true_mole_fraction=0.11
rig=$work/shared/rig.toml

check_service() {
  cp "$shipped_rig" "$rig"
  boot_with_rig "$1"
  check "probe finds every device of the shipped rig" probe_finds_all
  start_service
  start_run
  check "the heater is on" within 120 bench '.heater_w > 0'
  check_refused_upgrade
  check_freeze
  check_hard_reset "$1"
  check_unplugged_pump
}

# A rig file with its room probe on SPI1, which only a Pi 5 can serve.
check_spi1() {
  cp controller/src/test/resources/released-rigs/solubility-atmospheric.toml "$rig"
  boot_with_rig "$1"
  check "ostwald-setup reads the rig file" guest 'ostwald-setup --yes'
  if (($1 == 5)); then
    reboot_with_rig 5
    check "SPI1 takes mode 1" set_mode_1 /dev/spidev1.0
    check "probe finds every device, on SPI0 and SPI1 together" probe_finds_all
    check "the libraries' own log stays out of it" guest '! grep -E "SLF4J|INFO|ERROR" /tmp/probe.err'
    return
  fi
  guest 'echo dtoverlay=spi1-1cs >>/boot/firmware/config.txt'
  reboot_with_rig 4
  check "SPI0 takes mode 1" set_mode_1 /dev/spidev0.0
  check "SPI1 refuses it" grep 'Invalid argument' <(set_mode_1 /dev/spidev1.0)
  check "probe fails" fails probe_finds_all
  check "only at the room probe, which it says to move to SPI6" json \
    '.devices | map(select(.ok | not) | [.role, (.remedy | test("spi6-1cs"))]) == [["room_probe", true]]' \
    <"$logs/probe.json"
  sed -i 's/^spi = "1.0"/spi = "6.0"/' "$rig"
  check "ostwald-setup follows the move" guest \
    'sed -i /spi1-1cs/d /boot/firmware/config.txt && cp /mnt/rig.toml /etc/ostwald && ostwald-setup --yes'
  reboot_with_rig 4
  check "probe then finds every device" probe_finds_all
}

check_point() {
  sed -f deploy/guest/small-rig.sed "$shipped_rig" >"$rig"
  boot_with_rig "$1"
  start_service
  start_run
  local logged found error
  logged=$(bytes_logged)
  # Starts the watch for the heartbeat's longest gap.
  bench . >/dev/null
  check "the run ends" follow_run
  say "  the heartbeat's longest gap was $(bench .longest_gap_s) s"
  say "  the system's log wrote $((($(bytes_logged) - logged) / 1000)) kB"
  page "/api/v1/runs/$run" >"$logs/point.json"
  check "it is complete, with one valid point" json \
    '[.state, .simulated, .points_valid] == ["completed", false, 1]' <"$logs/point.json"
  say "  alarms in the run: $(jq .alarm_count "$logs/point.json")"
  found=$(jq '.points[] | select(.valid) | .results.mole_fraction_1atm.value' "$logs/point.json")
  error=$(jq -n "100 * ($found / $true_mole_fraction - 1)")
  check "$(printf 'x = %.6f, %+.3f %% from the truth; 0.5 %% is allowed' "$found" "$error")" \
    jq -en "$error | fabs <= 0.5"
  check "this computer replays the run exactly" replay_here
}

boot_with_rig() {
  check "the bench starts" start_bench "$rig" deploy/guest/point.toml
  check "the guest boots" power_on "$1"
  guest 'cp /mnt/rig.toml /etc/ostwald'
  check "its adapters appear" within 300 guest "ls $(grep -o '/dev/serial/[^"]*' "$rig" | xargs)"
}

reboot_with_rig() {
  shut_down
  boot_with_rig "$1"
}

# The request is SPI_IOC_WR_MODE.
set_mode_1() {
  guest "perl -e 'ioctl(STDIN, 0x40016b01, my \$mode = chr 1) or die \$!' <$1"
}

probe_finds_all() {
  local exit_status=0
  ostwald probe --json --rig /etc/ostwald/rig.toml '>/tmp/probe.json 2>/tmp/probe.err' || exit_status=$?
  guest 'cat /tmp/probe.err'
  guest 'cat /tmp/probe.json' >"$logs/probe.json"
  jq -r '.devices[] | select(.ok | not) | .role + ": " + .problem' "$logs/probe.json"
  json --argjson all "$(grep -c '^\[devices\.' "$rig")" \
    '(.simulated | not) and (.devices | map(select(.ok)) | length) == $all' <"$logs/probe.json" &&
    ((exit_status == 0))
}

start_service() {
  guest "sed -i 's/^OSTWALD_SIMULATION=.*/OSTWALD_SIMULATION=/' /etc/default/ostwald"
  check "the service starts without --sim" guest 'systemctl enable --now ostwald'
  check "ext4 commits every 30 s" guest 'findmnt -no OPTIONS / | grep commit=30'
  check "every reading is live" status_becomes \
    '(.simulated | not) and .state == "idle" and ([.readings[] | select(.usable) | .channel] |
      contains(["bath_probe", "safety_probe", "room_probe", "manometer", "barometer",
        "stop_forward", "stop_reverse", "drive.position", "pump.flow"]))'
  check "the heartbeat beats" within 60 heartbeat_beats
}

heartbeat_beats() {
  local before
  before=$(bench .heartbeat_edges)
  sleep 2
  bench ".heartbeat_edges >= $before + 10"
}

# Sets "run" to its id.
start_run() {
  check "the plan is accepted" page /api/v1/runs --data-binary @/mnt/point.toml
  check "the run asks for the syringe" status_becomes '.prompt'
  run=$(status -r .run.id)
  check "it takes the answer" page /api/v1/commands -d \
    "'$(status -c '{command: "answer", target: .prompt.id}')'"
}

# An output that has left its safe level is the bench's own word that the run is in control.
run_goes_on() {
  status_becomes ".run.id == \"$run\" and .state == \"running\" and .prompt == null" &&
    within 120 bench '.not_safe != []' && heartbeat_beats
}

service_property() {
  guest "systemctl show --value --property=$1 ostwald"
}

check_refused_upgrade() {
  local daemon reloads='journalctl -b -q _PID=1 | grep -c Reloading || true' before
  daemon=$(service_property MainPID)
  before=$(guest "$reloads")
  check "an upgrade is refused during the run" guest \
    '! dpkg -i /mnt/ostwald.deb >/tmp/said 2>&1 && grep "is in progress" /tmp/said'
  # Enabling the service reloaded it, which shows that a reload would be counted.
  check "systemd was not reloaded" test "$before" -gt 0 -a "$(guest "$reloads")" = "$before"
  check "the daemon is the same one" test "$(service_property MainPID)" = "$daemon"
}

check_freeze() {
  guest 'systemctl kill --kill-whom=main --signal=STOP ostwald'
  check "frozen, it stops the heartbeat, while its other pins stay driven" \
    within 10 bench '.quiet_s > 2.5 and .not_safe != []'
  check "systemd kills it, and every output is safe" within 60 bench '.not_safe == []'
  check "the cause on record is the watchdog" guest 'journalctl -b -u ostwald | grep "Watchdog timeout"'
  check "it is restarted, and the run resumes" run_goes_on
}

check_hard_reset() {
  cut_power
  check "after a hard reset the guest boots" power_on "$1"
  check "the run resumes" run_goes_on
  check "the log from before the reset is there" guest 'journalctl -b -1 -u ostwald | grep Started'
}

check_unplugged_pump() {
  local pump
  pump=$(sed -n '/^\[devices.pump\]/,$s|^port = ".*/\(.*\)"|\1|p' "$rig" | head -1)
  check "the service stops" guest 'systemctl stop ostwald'
  monitor "device_del $pump"
  check "the pump's adapter is unplugged" within 60 guest "test ! -e /dev/serial/by-id/$pump"
  check "the service starts all the same" guest 'systemctl start ostwald'
  check "every output is safe" bench '.not_safe == []'
  check "the page is up" page / -o /dev/null
  check "it names the pump, and holds the run" status_becomes \
    ".run.id == \"$run\" and .state == \"held\" and any(.alarms[]; .seen | test(\"pump\"))"
  check "every output is still safe" bench '.not_safe == []'
  monitor "device_add $(adapter "$pump")"
  check "with the pump plugged in again, the run resumes" run_goes_on
  check "the daemon was never restarted" test "$(service_property NRestarts)" = 0
}

# Gives up after twice the usual time.
follow_run() {
  local deadline=$((SECONDS + 5000))
  while ((SECONDS < deadline)); do
    status -c '[.run.elapsed_s, .state, .run.step, .run.detail, [.alarms[].code]]' >>"$logs/point.log"
    if json '.run == null' <"$logs/status.json" >/dev/null; then return; fi
    sleep 30
  done
  return 1
}

bytes_logged() {
  # shellcheck disable=SC2016 # The guest expands it.
  guest 'sed -n "s/^write_bytes: //p" /proc/$(pidof systemd-journald)/io'
}

replay_here() {
  mkdir "$work/data"
  guest 'systemctl stop ostwald' &&
    guest 'tar -C /var/lib/ostwald -cz . | base64 -w 1000' | base64 -d | tar -C "$work/data" -xz &&
    "$program/bin/ostwald" replay "$run" --data "$work/data"
}
