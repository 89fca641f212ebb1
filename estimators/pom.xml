<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bundlemix</groupId>
    <artifactId>bundlemix-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>estimators</artifactId>
  <description>Estimators that turn samples into Gaussian mixtures.</description>

  <properties>
    <module.name>org.bundlemix.estimators</module.name>
    <test.compiler>${optimising}</test.compiler>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-sphere</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-spd</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-lie</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>transport</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
