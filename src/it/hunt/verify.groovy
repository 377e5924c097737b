import org.stmatch.maven.it.Project

def project = new Project(basedir, localRepositoryPath)
def finds = new File(basedir, 'target/stmatch-reports/counterexamples')

def build = project.invoked().says('FAIL  greedy', 'PASS  correlated-proposals', 'no counterexample in', 'the hunt did not clear greedy')
assert finds.list() == ['breaks-greedy.json']
def market = build.report('counterexamples/breaks-greedy.json')
assert market.offline.size() + market.online.size() <= 3

project.fails(build.replay()).says('FAIL  greedy on breaks-greedy', '0.632 is required')
assert finds.list() == ['breaks-greedy.json']

project.edit('pom.xml', '</project>', '<build><plugins><plugin><groupId>org.stmatch</groupId><artifactId>stmatch-maven-plugin</artifactId>' +
    '<configuration><fixtures><fixture>${finds}</fixture></fixtures></configuration></plugin></plugins></build></project>')
project.fails('stmatch:hunt -Dfinds=target/stmatch-reports/counterexamples').says('breaks-greedy.json is an input')
assert finds.list() == ['breaks-greedy.json']

project.passes('stmatch:hunt -Dstmatch.skip')
assert finds.list() == []
true
