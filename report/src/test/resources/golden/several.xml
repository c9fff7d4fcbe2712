<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="lintrace" tests="4" failures="0" errors="2" time="0">
  <testsuite name="a" tests="1" failures="0" errors="0" time="0" skipped="0">
    <testcase classname="com.acme.Ring" name="linearizability against queue" time="0"></testcase>
    <system-err>killed</system-err>
  </testsuite>
  <testsuite name="b" tests="2" failures="0" errors="1" time="0" skipped="0">
    <testcase classname="com.acme.Pool" name="linearizability not decided" time="0">
      <error type="unknown" message="2 objects of com.acme.Pool: no model fits; give --model">2 objects of com.acme.Pool: no model fits; give --model</error>
    </testcase>
    <testcase classname="com.acme.Ring" name="linearizability against queue" time="0"></testcase>
  </testsuite>
  <testsuite name="c" tests="1" failures="0" errors="1" time="0" skipped="0">
    <testcase classname="c" name="linearizability not decided" time="0">
      <error type="unknown" message="no call was recorded">no call was recorded</error>
    </testcase>
  </testsuite>
</testsuites>
