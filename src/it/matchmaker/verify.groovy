import org.stmatch.maven.it.Project

// The steps of docs/pools.md. Whatever the page shows as output, the build must print.
def project = new Project(basedir, localRepositoryPath)
def page = new File(basedir, '../../../../docs/pools.md').text
def outputs = (page =~ /(?s)```text\n(.*?)```/).collect { it[1].readLines()*.strip().findAll() as String[] }
assert outputs.size() == 1

project.invoked().says('Policy com.acme.Lobby against online-lp: 8 passed')

project.edit('src/main/java/com/acme/Lobby.java', '0.2 / fastestDeparture', '0.5')
project.fails('stmatch:verify -Dstmatch.only=impatient-riders -Dstmatch.precision=1').says(outputs[0])
true
