<?xml version="1.0" encoding="UTF-8"?>
<!-- Keeps Eclipse and VS Code from running, or complaining about, these goals on every save. -->
<lifecycleMappingMetadata>
  <pluginExecutions>
    <pluginExecution>
      <pluginExecutionFilter>
        <goals>
          <goal>baseline</goal>
          <goal>bounds</goal>
          <goal>clear</goal>
          <goal>fit</goal>
          <goal>help</goal>
          <goal>hunt</goal>
          <goal>verify</goal>
          <goal>verify-no-fork</goal>
        </goals>
      </pluginExecutionFilter>
      <action>
        <ignore/>
      </action>
    </pluginExecution>
  </pluginExecutions>
</lifecycleMappingMetadata>
