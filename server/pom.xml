<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.mmixls</groupId>
    <artifactId>mmixls-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mmixls-server</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.mmixls</groupId>
      <artifactId>mmixls-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.mmixls</groupId>
      <artifactId>mmixls-rpc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>${lsp4j.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- A rename searches the folders beside its file, so the system's own will not do. -->
          <argLine>"-Djava.io.tmpdir=${project.build.directory}"</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
