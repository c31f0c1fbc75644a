<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.mmixls</groupId>
    <artifactId>mmixls-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mmixls-bench</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.mmixls</groupId>
      <artifactId>mmixls-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
