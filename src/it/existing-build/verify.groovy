import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def reports = new File(basedir, 'target/stmatch-reports')

// Neither the second execution nor the lifecycle that source:jar forks takes a report away.
def build = project.invoked().says('its reports were moved to earlier-executions')
assert build.report('report.json').verdict == 'PASS'
assert build.report('report.json').results*.policy == ['com.acme.Configured', 'com.acme.InTests']
assert build.report('earlier-executions/existing-build@advisory/report.json').verdict == 'FAIL'
assert new File(reports, 'verify-output.txt').text.contains('paused=false mode=test')
project.passes('compile')
assert new File(reports, 'report.json').exists()

// The command line reaches the policy, and its values reach no report.
project.fails('verify -DskipTests -Dmatcher.paused=true -Dtoken=tok-4711 -Duser.country=CH -Dstmatch.argLine=-Dlicence=lic-0815')
    .says('skipTests does not skip stmatch', 'paused, with licence [hidden] and token [hidden]', 'add again -Dmatcher.paused, -Dstmatch.argLine, -Dtoken')
    .says('the JVM reads user.country only as it starts', 'put -Duser.country=... in stmatch.argLine')
assert !new File(reports, 'earlier-executions/existing-build@advisory/report.json').exists()
reports.eachFileRecurse(groovy.io.FileType.FILES) { assert !it.text.contains('tok-4711') && !it.text.contains('lic-0815') }

// The class of InTests is still there, but this build has not compiled it.
def skipped = project.passes('verify -Dmaven.test.skip=true').says('this build has not compiled the test sources')
assert skipped.report('report.json').results*.policy == ['com.acme.Configured']

project.edit('src/main/java/com/acme/Configured.java', 'correlatedProposals', 'greedy')
project.fails('stmatch:verify-no-fork').says('are older than their sources')
true
