<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.refmeter</groupId>
    <artifactId>refmeter</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>board-configs</artifactId>
  <description>Boards, and the one place that wires a meter together</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <refmeter.allowed.modules>org.refmeter</refmeter.allowed.modules>
    <refmeter.allowed.libraries>de.siegmar:fastcsv</refmeter.allowed.libraries>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>firmware-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>cosem-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>zse-clusters</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>hal-zigbee-ncp</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>hal-metrology</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>hal-rtc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <version>9.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- The host tools' tests find the reference data as these tests do. -->
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
