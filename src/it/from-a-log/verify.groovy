import org.stmatch.maven.it.Project

// The steps of docs/logs.md. Whatever the page shows as output, the build must print.
def project = new Project(basedir, localRepositoryPath)
def page = new File(basedir, '../../../../docs/logs.md').text
def outputs = (page =~ /(?s)```text\n(.*?)```/).collect { it[1].readLines()*.strip().findAll() as String[] }
assert outputs.size() == 3

project.invoked().says(outputs[0]).says(outputs[1])
assert new File(basedir, 'target/stmatch-reports/fit.html').exists()

project.edit('src/main/java/com/acme/CourierDispatch.java', 'VANS_KEPT = 2', 'VANS_KEPT = 0')
project.fails('stmatch:verify').says(outputs[2])
true
