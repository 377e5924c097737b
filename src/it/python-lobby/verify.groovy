import org.stmatch.maven.fork.Processes
import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
project.invoked().says('Recorded 1 of the 1 entries')
def result = project.passes('stmatch:verify').says('ratingGap: the mean is').report('report.json').results[0]
assert result.policy == 'command' && result.measures[0].lateChange.upper == 0

// A pull request that no longer sorts by rating makes as many matches as before.
project.edit('lobby.py', 'nodes.sort(key=lambda node: waiting[node]["rating"])', '')
result = project.fails('stmatch:verify').says('1 measure is worse off than with the baseline', 'at most 200 is required')
    .report('report.json').results[0]
assert result.change == [estimate: 0, lower: 0, upper: 0]

// No report has the value of an argument, even if the program repeats it.
project.edit('lobby.py', 'waiting, ticking = {}, False', 'raise ValueError(f"the latest key is {sys.argv[1:]}")')
project.fails("stmatch:verify -Denv=test '-Dstmatch.command=python3 lobby.py --key \"s3cr3t,4711\"'")
    .says('ERROR  command on evening', "the latest key is ['--key', '[hidden]']", 'add again -Denv, -Dstmatch.command', '-Dstmatch.command=...')
assert new File(basedir, 'target/stmatch-reports').listFiles().findAll { it.text.contains('s3cr3t') }*.name == ['verify-output.txt']

// Killing Maven outright ends a program that hangs, and what that has left behind.
new File(basedir, 'hangs.sh').text = '(sleep 600 & echo $! > orphan.pid); echo $$ > draft; mv draft program.pid; exec sleep 600'
def maven = project.start("stmatch:verify-no-fork '-Dstmatch.command=sh hangs.sh'")
while (!new File(basedir, 'program.pid').exists() && maven.alive) {
    sleep 100
}
def processes = ['program', 'orphan'].collect { ProcessHandle.of(new File(basedir, "${it}.pid").text.strip() as long).orElseThrow() }
maven.toHandle().destroyForcibly()
assert processes.every { Processes.endsSoon(it) }
true
