<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.refmeter</groupId>
    <artifactId>refmeter</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>flash-tools</artifactId>
  <description>Host side: command line, test PKI, head end and decoder</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <refmeter.allowed.modules>org.refmeter</refmeter.allowed.modules>
    <refmeter.allowed.libraries>*</refmeter.allowed.libraries>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>board-configs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpkix-jdk18on</artifactId>
      <version>${bouncycastle.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.refmeter</groupId>
      <artifactId>board-configs</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/distribution.xml</descriptor>
              </descriptors>
              <finalName>refmeter</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
