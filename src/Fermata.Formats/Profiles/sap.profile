# SAP PM's lists of orders (IW38, IW39) and of operations (IW37, IW37N, IW49). A column's label depends on its width.
# Sources:
# - The ABAP Dictionary's listing of the operation structure ACT01 (release 4.6C), for the technical names.
# - SAP Help 4.6C, "Displaying and Creating Dates" and "Auftragsfreigabe", and the SAP Community post
#   "STD SAP Behavior for Work Order Dates Definitions", for the basic dates.
# - sinausap.com, "System Status pada Maintenance Order di SAP", for the English statuses.
# - The headings of real IW37N and IW39 exports, as several public programs that read them list them, for the labels.
# In none of these: Operation/Activity, SOp, Suboperation, P, Norm.dur., PRIOK, EQUNR, GSTRI, PREL, Vorgang, Arbeit, Anzahl,
# Dauer normal, Einheit Arbeit, Einh., Priorität, and the German statuses other than FREI.
layout = SAP
known by = Order + OpAc, Order + Oper./Act., Order + Operation/Activity, Order + Opr. short text, Order + Operation short text
known by = Order + Op. short text, Order + Oper.WorkCenter, Order + Op.WorkCtr, Order + Main WorkCtr, Order + Mn.wk.ctr
known by = Order + Bas. start date, Order + Basic start date, Order + Bsc start, Order + Basic fin. date, Order + Basic fin.
known by = Order + Basic finish date, Order + System status, Order + Sys.Status, Order + Functional Loc., Order + Unit for work
known by = AUFNR + VORNR, AUFNR + KTEXT, AUFNR + AUART, AUFNR + GLTRP
known by = Auftrag + Systemstatus, Auftrag + Kurztext Vorgang, Auftrag + Eckstarttermin, Auftrag + Eckendtermin, Auftrag + Verantw.ArbPl.

column Order + OpAc + SOp, Order + Activity + Suboperation, Order + Operation/Activity + Suboperation, Order + Oper./Act. + Suboperation = Id
column Order + OpAc, Order + Oper./Act., Order + Operation/Activity, Order + Activity, Order + Operation, Order = Id
column AUFNR + VORNR + UVORN, AUFNR + VORNR, AUFNR, Auftrag + Vorgang, Auftrag = Id
column Order, AUFNR, Auftrag = Work order
column OpAc, Oper./Act., Operation/Activity, Activity, Operation, VORNR, Vorgang = Step
column Operation short text, Opr. short text, Op. short text, LTXA1, Kurztext Vorgang, Description, KTEXT, Kurztext = Name
column System status, Sys.Status, Status = Status

# A list may have the order's system status beside the operation's, under the same label.
column System status, Sys.Status, User status = Further status
column Op.WorkCtr, Oper.WorkCenter, Work center, WorkCntr, ARBPL, Arbeitsplatz = Trade
column Main work center, Main WorkCtr, Mn.wk.ctr, VAPLZ, Verantw.ArbPl. = Trade
column Number, No., ANZZL, Anzahl = Head count
column Normal duration, Norm.dur., DAUNO, Dauer normal, Duration = Duration
column Norm.duratn un., DAUNE, Einheit Dauer normal, Un., Unit, Einh., Einheit = Duration unit
column Work, ARBEI, Arbeit = Work
column Unit for work, ARBEH, Einheit Arbeit, Un., Unit, Einh., Einheit = Work unit
column Priority, P, PRIOK, Priorität = Priority
column Equipment, EQUNR = Asset
column Functional Location, Functional Loc., TPLNR, Techn. Platz = Group
column Basic finish date, Basic fin. date, Basic fin., GLTRP + GLUZP, GLTRP, Eckendtermin = Due
column Actual start + Act. start time, Actual start, Act. start, ISDD + ISDZ, ISDD, GSTRI = Actual start

# Beside Act.finish date, Actual finish is the time of day.
column Act.finish date + Actual finish, Act.finish date, Actual finish, Act.finish, IEDD + IEDZ, IEDD, GETRI = Actual end

# This is the day on which the order was released.
column Release = ignore
unit Duration = hours
unit Work = hours

code Status: MSPT, FMAT = on hold (material is short)
code Status: LKD, SPER = on hold (locked)
code Status: EROF = not started
code Status: FREI, TFRE = open
code Status: TRÜC = under way
code Status: RÜCK, TABG, ABGS = done
code Status: LÖVM, LÖKZ = cancelled

default Preemption = breaks
default Optional = yes
default Head count = 1

# SAP works out an operation's own dates from its constraints, so those take the schedule. An order's basic finish is its due date.
# The names are from the ABAP Dictionary's listings of CSAPI_AFVGD, CO_GSTRS and CO_GLTRS, and from public programs that read AFKO.
write Start of a step = NTANF + NTANZ
write Finish of a step = NTEND + NTENZ
write Lead of a step = PERNR, Personnel number
write Start = GSTRS + GSUZS, Scheduled start + GSUZS, Sched. start + GSUZS, SchedStart + GSUZS
write Finish = GLTRS + GLUZS, Scheduled finish + GLUZS, Sched. finish + GLUZS, Sched.Fin. + GLUZS
