<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lintrace" tests="3" failures="2" errors="0" time="0">
  <testsuite name="litmus.axe, trace 1 (message passing)" tests="1" failures="1" errors="0" time="0" skipped="0">
    <testcase classname="litmus.axe, trace 1 (message passing)" name="sc - read:M[1],read:M[0] write:M[0],write:M[1]" time="0">
      <failure type="sc" message="The accesses to M[0] and M[1] are not sequentially consistent">The accesses to M[0] and M[1] are not sequentially consistent

    thread 0
      [1] writes M[0] = 1   line 2
      [2] writes M[1] = 1   line 3
    thread 1
      [3] reads M[1] = 1    line 4
      [4] reads M[0] = 0    line 5
    At first M[0] = 0 and M[1] = 0.

    [1] must take effect before [2] (program order), [2] before [3] (which saw it), [3] before [4]
    (program order) and [4] before [1] (which it did not see): no order does all that.
    The strongest model that allows this is PSO, where a thread's stores may also overtake each
    other.
    - A sync is missing between the store [1] at line 2 and the later access [2] at line 3.</failure>
    </testcase>
  </testsuite>
  <testsuite name="litmus.axe, trace 2 (harmless)" tests="1" failures="0" errors="0" time="0" skipped="0">
    <testcase classname="litmus.axe, trace 2 (harmless)" name="sc" time="0"></testcase>
  </testsuite>
  <testsuite name="litmus.axe, trace 3" tests="1" failures="1" errors="0" time="0" skipped="0">
    <testcase classname="litmus.axe, trace 3" name="sc - update:M[0] update:M[0]" time="0">
      <failure type="sc" message="The accesses to M[0] are not sequentially consistent">The accesses to M[0] are not sequentially consistent

    thread 0
      [1] updates M[0] from 0 to 1   line 11
    thread 1
      [2] updates M[0] from 0 to 2   line 12
    At first M[0] = 0.

    [1] must take effect before [2] (which it did not see) and [2] before [1] (which it did not
    see): no order does all that.
    None of SC, TSO and PSO allows this.</failure>
    </testcase>
  </testsuite>
</testsuites>
