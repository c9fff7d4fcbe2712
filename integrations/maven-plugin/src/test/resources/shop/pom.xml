<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.acme</groupId>
  <artifactId>shop</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <modules>
    <module>tickets</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <argLine>-Dshop.name="corner shop" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
    <forkCount>2</forkCount>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.lintrace</groupId>
        <artifactId>lintrace-maven-plugin</artifactId>
        <version>@version@</version>
        <configuration>
          <trace>com.acme.Tickets</trace>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>prepare-agent</goal>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>

    <!-- The versions that Lintrace's own build has fetched, since this one runs offline. -->
    <pluginManagement>@plugins@</pluginManagement>
  </build>
</project>
