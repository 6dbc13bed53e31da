# The Leave Application of Frappe HR and ERPNext, by the labels of its fields.
layout = Frappe HR leave
[Absences] known by = Leave Type + From Date + To Date + Half Day, From Date + To Date + Total Leave Days
[Absences] column From Date = From
[Absences] column To Date = To
[Absences] column Half Day = Half day
[Absences] column Half Day Date = Half day date
[Absences] column Total Leave Days = Length
[Absences] column Status = Status
[Absences] column Series, Leave Type, Company, Department, Reason, Posting Date = ignore
[Absences] column Leave Balance Before Application, Leave Approver, Leave Approver Name = ignore
[Absences] unit Length = days
[Absences] code Status: Approved = approved
[Absences] code Status: Open = pending
[Absences] code Status: Rejected, Cancelled = rejected
