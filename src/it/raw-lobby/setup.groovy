import org.stmatch.maven.it.Project

// No other project runs a query, so the repository does not have the driver yet.
new Project(basedir, localRepositoryPath).fails('org.stmatch:stmatch-maven-plugin:fit')
    .says("a query needs DuckDB's driver", 'Maven is offline; run fit once without -o')
true
