<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.refmeter</groupId>
    <artifactId>refmeter</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>zse-clusters</artifactId>
  <description>The ZigBee Smart Energy clusters</description>

  <dependencies>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>firmware-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- The bench's tests use the gas proxy with no radio. -->
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Tests' libraries go here, so that the launcher's build does not fetch them. -->
      <id>tests</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.refmeter</groupId>
          <artifactId>firmware-core</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
