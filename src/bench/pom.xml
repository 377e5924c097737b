<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.stmatch</groupId>
    <artifactId>stmatch-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>stmatch-bench</artifactId>
  <name>stmatch-bench</name>
  <description>Benchmarks beside general tools. Run: mvn -q -Pbench -DskipTests -pl src/bench -am verify</description>

  <properties>
    <module.name>org.stmatch.bench</module.name>
    <!-- Comma-separated names of the suites to run. -->
    <bench.suites>all</bench.suites>
    <!-- The time that a peer gets for one LP. -->
    <bench.peerSeconds>40</bench.peerSeconds>
    <jmh.version>1.37</jmh.version>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.stmatch</groupId>
      <artifactId>stmatch-fixtures</artifactId>
    </dependency>
    <dependency>
      <groupId>org.stmatch</groupId>
      <artifactId>stmatch-oracle</artifactId>
    </dependency>
    <dependency>
      <groupId>org.stmatch</groupId>
      <artifactId>stmatch-maven-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>ca.umontreal.iro.simul</groupId>
      <artifactId>ssj</artifactId>
      <version>3.3.2</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jmh</groupId>
                  <artifactId>jmh-generator-annprocess</artifactId>
                  <version>${jmh.version}</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-Xmx2g</argument>
                <!-- The collector that the plugin gives its forked JVM, for us and for the peers alike. -->
                <argument>-XX:+UseParallelGC</argument>
                <argument>-Xmn32m</argument>
                <argument>-Dbench.peerSeconds=${bench.peerSeconds}</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>org.stmatch.bench.Benchmarks</argument>
                <argument>${bench.suites}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
