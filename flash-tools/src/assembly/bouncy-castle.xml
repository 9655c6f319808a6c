<!--
  Bouncy Castle for the firmware: its lightweight API, unchanged, without the JCA provider or the
  signature that only a provider needs. Checking that would take a third of the start-up, and 4 MB.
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
          <include>org/bouncycastle/asn1/**</include>
          <include>org/bouncycastle/crypto/**</include>
          <include>org/bouncycastle/internal/**</include>
          <include>org/bouncycastle/math/**</include>
          <include>org/bouncycastle/util/**</include>
          <include>META-INF/LICENSE.md</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
