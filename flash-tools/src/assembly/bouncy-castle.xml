<!--
  Bouncy Castle's classes, without the jar's signature. Only a JCA provider needs one, and checking
  it costs each start of the firmware about 4 MB of heap and a third of its time.
-->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>bouncy-castle</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes>
        <include>org.bouncycastle:bcprov-jdk18on</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>org/**</include>
          <include>META-INF/LICENSE.md</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
