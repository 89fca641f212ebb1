<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.bundlemix</groupId>
    <artifactId>bundlemix-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>transport</artifactId>
  <description>Gaussian W2, the transport LP, MW2, plans, geodesics and barycentres.</description>

  <properties>
    <module.name>org.bundlemix.transport</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-sphere</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.bundlemix</groupId>
      <artifactId>manifold-shape</artifactId>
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
      <artifactId>manifold-product</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
