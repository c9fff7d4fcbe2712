<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lintrace</groupId>
    <artifactId>lintrace-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lintrace-scheduler</artifactId>
  <name>Lintrace scheduler</name>
  <description>Runs the threads of a program one at a time, in the order that a strategy chooses.</description>

  <dependencies>
    <dependency>
      <groupId>dev.lintrace</groupId>
      <artifactId>lintrace-instrument</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>edu.stanford.ppl</groupId>
      <artifactId>snaptree</artifactId>
      <version>0.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
