import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def finds = new File(basedir, 'target/stmatch-reports/counterexamples')

def build = project.invoked().says('FAIL  greedy', 'PASS  correlated-proposals', 'no counterexample in', 'the hunt did not clear greedy')
assert finds.list() == ['breaks-greedy.json']
def market = build.report('counterexamples/breaks-greedy.json')
assert market.offline.size() + market.online.size() <= 3

project.fails(build.replay()).says('FAIL  greedy on breaks-greedy', '0.632 is required')
assert finds.list() == ['breaks-greedy.json']

project.passes('stmatch:hunt -Dstmatch.skip')
assert finds.list() == []
true
