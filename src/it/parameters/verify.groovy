import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def build = project.invoked()
def results = build.report('report.json').results
assert results.collect { "$it.policy $it.fixture $it.verdict" as String } == [
    'greedy depot PASS', 'greedy second-choice FAIL', 'longest-queue depot PASS', 'longest-queue second-choice FAIL']
// A target without a fixture is for the user's own, and a wait is for the types that wait.
assert results[0].targets.collect { "$it.type $it.figure $it.verdict" as String } == ['pallet served PASS', 'van wait PASS', 'bike wait PASS']
assert results[1].targets == []

// The replay overrides the POM, keeps the execution's own seed, and gives the same figures.
assert project.fails(build.replay()).report('report.json').results == [results[1]]

project.passes('stmatch:verify-no-fork -Dstmatch.haltOnFailure=false').says('FAIL  greedy on second-choice', 'haltOnFailure is false')
    .says('The configuration of the execution "strict" is not used')

def refused = { arguments, message ->
    def report = project.fails("stmatch:verify-no-fork $arguments").says(message).report('report.json')
    assert report.verdict == 'ERROR' && report.results == []
}
refused '-Dstmatch.minratio=0.9', 'did you mean stmatch.minRatio?'
refused '-Dstmatch.targets=served', 'write <targets>'
// A profile's targets are added, and its replay command keeps them. Maven would otherwise mix them with the others.
def picky = project.fails('-Ppicky stmatch:verify-no-fork -Dstmatch.only=depot').says('at least 47% is required')
assert picky.report('report.json').results[0].targets.size() == 4 && picky.replay().startsWith('-Ppicky ')
project.edit('pom.xml', ' combine.children="append"', '')
refused '-Ppicky', 'Maven has mixed it'
project.edit('pom.xml', '<minRatio>0.1</minRatio>', '<minRatio>0.1</minRatio><excludes>A</excludes><excludes>B</excludes>')
project.fails('stmatch:verify-no-fork -Dstmatch.policies=').says('nothing to check', 'has <excludes> twice')

// No report outlives a run that is skipped, or that does not compile.
def report = new File(basedir, 'target/stmatch-reports/report.json')
project.passes('stmatch:verify-no-fork -Dstmatch.skip').says('Skipped, because stmatch.skip is true')
assert !report.exists()
report.text = 'stale'
new File(basedir, 'src/main/java').mkdirs()
new File(basedir, 'src/main/java/Broken.java').text = 'class Broken {'
project.fails('stmatch:verify').says('COMPILATION ERROR')
assert !report.exists()

project.edit('pom.xml', '<minRatio>0.1</minRatio>', '<minRation>0.1</minRation>')
refused '', '<minRation> in the POM is no parameter of stmatch; did you mean <minRatio>?'

project.passes('stmatch:help -Ddetail -Dgoal=verify').says('stmatch:verify', 'The share of the benchmark to reach')
true
