<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.ostwald</groupId>
    <artifactId>ostwald-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>ostwald-reduction</artifactId>
  <description>Numbers in, results out: units, sheets, substances, methods, predictions.</description>

  <properties>
    <!-- These tests repeat the same sums for long enough to repay one optimising compiler. -->
    <ostwald.testCompiler>-XX:TieredStopAtLevel=4</ostwald.testCompiler>
    <ostwald.testJvms>1</ostwald.testJvms>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel-reader</artifactId>
      <version>0.20.2</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId>
      <artifactId>fastexcel</artifactId>
      <version>0.20.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
