import org.stmatch.maven.it.Project

// One test for each fixture, in a project that has no jqwik.
new Project(basedir, localRepositoryPath).invoked().says(
    'Tests run: 3, Failures: 1, Errors: 0, Skipped: 0', 'FAIL  greedy on save-it-for-later', '0.632 is required')
true
