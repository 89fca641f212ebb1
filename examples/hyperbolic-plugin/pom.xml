<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>hyperbolic-plugin</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- Outside this repository, write the version that `bundlemix -V` prints. -->
    <bundlemix.version>${revision}</bundlemix.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-api</artifactId>
      <version>${bundlemix.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>report</artifactId>
      <version>${bundlemix.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-testkit</artifactId>
      <version>${bundlemix.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>hyperbolic</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
      </plugin>
    </plugins>
  </build>
</project>
