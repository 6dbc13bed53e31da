# Jira's CSV export, with all fields or the current ones.
# Sources:
# - Atlassian, "What are issue statuses, priorities, and resolutions?", and the help page of several public Jira servers.
# - Atlassian, "Importing data from CSV" and "CSV import Parent-child mapping", for Issue id and Parent.
# - The headings of real exports from Jira Server and Cloud, as several public programs that read them list them.
# Work item key, Work item id, Parent key and some of the codes are in none of these.
layout = Jira
known by = Issue key + Summary, Issue key + Issue id, Issue key + Original Estimate, Work item key + Summary

column Issue key, Work item key = Id
column Issue id, Work item id = Internal id
column Summary = Name
column Original Estimate = Duration
column Remaining Estimate = Remaining
column Status = Status
column Status Category, Resolution = Further status
column Priority = Priority
column Assignee = Pinned technicians
column Due date = Due
column Resolved = Actual end
column Parent id, Parent key, Parent, Custom field (Epic Link) = Filed under
column Outward issue link (Blocks), Outward issue link (Blocker) = Successors
column Inward issue link (Blocks), Inward issue link (Blocker) = After
unit Duration = seconds
unit Remaining = seconds

code Status: Selected for Development = not started
code Status: In Review, Under review, Work in progress = under way
code Status: Declined = cancelled
code Further status: Fixed = done
code Further status: Won't Do, Won't Fix, Duplicate, Declined, Cannot Reproduce = cancelled
code Priority: Blocker = 1
code Priority: Critical = 2
code Priority: Major = 3
code Priority: Minor = 4
code Priority: Trivial = 5

default Preemption = breaks
default Optional = yes
default Head count = 1

# Jira's own finish is the due date, which must stay.
write Start = Custom field (Start date), Start date
write Lead = Assignee
