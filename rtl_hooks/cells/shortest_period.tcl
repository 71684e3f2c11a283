# Finds the shortest clock period at which every setup check is met, and reports the path that sets it.
# One run is not enough: a path into a latch or a clock gate may have half a period, or borrow time.
read_sdc constraints.sdc
set_cmd_units -time ns
proc slack_at {period} {
    create_clock -name clk -period $period [get_ports clk]
    set ends [find_timing_paths -path_delay max -sort_by_slack]
    if {![llength $ends]} { error "no path starts and ends at the clock clk or at a port" }
    return [get_property [lindex $ends 0] slack]
}
set missed 0.02
set period $missed
for {set step 0} {[set slack [slack_at $period]] < -0.0005} {incr step} {
    if {$step == 60} { error "a path misses its time at every clock period" }
    set missed $period
    set period [expr {$period - $slack}]
}
slack_at [expr {max($missed, $period - 0.01)}]
set worst [lindex [find_timing_paths -path_delay max -sort_by_slack] 0]
set from [get_full_name [get_property $worst startpoint]]
set to [[$worst path] pin]
puts "The critical path, timed at a clock that it just misses:\n"
report_checks -digits 3 -fields {capacitance slew} -to $to
puts "From $from"
puts "To [get_full_name $to]"
puts "Shortest period $period"
