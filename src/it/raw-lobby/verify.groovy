import org.stmatch.maven.it.Project

// The steps of docs/exports.md. Whatever the page shows as output, the build must print.
def project = new Project(basedir, localRepositoryPath)
def page = new File(basedir, '../../../../docs/exports.md').text
def outputs = (page =~ /(?s)```text\n(.*?)```/).collect { it[1].readLines()*.strip().findAll() as String[] }
assert outputs.size() == 2
assert page.contains(new File(basedir, 'evening.sql').text)

def result = project.invoked().says(outputs[0]).says('stands for no end').report('report.json').results[0]
assert result.logged.lower == result.logged.upper && result.service.every { it.logged.meanWait > 0 }
assert new File(basedir, 'src/test/stmatch/evening.csv').readLines()[0] == 'side,type,arrival,end,outcome,match,rating'

project.edit('src/main/java/com/acme/Lobby.java', 'players.sort(Comparator.comparingDouble(Lobby::ratingOf));', '')
assert project.fails('stmatch:verify').says(outputs[1]).report('report.json').results[0].change.estimate == 0
true
