using Fermata.Formats.Tables;

namespace Fermata.Formats.Profiles;

/// <summary>Which field a heading suggests. These guesses are made only for a table that could not be read without them.</summary>
internal static class LooseHeadings
{
    private static readonly ILookup<(TableLayout Table, string Key), string> Fields = new (TableLayout Table, string Field, string Keys)[]
    {
        (TableLayout.Activities, "id", "job jobno jobnumber jobid ticket ref reference number no key"),
        (TableLayout.Activities, "name", "title summary shorttext shortdescription jobdescription wodescription workdescription subject"),
        (TableLayout.Activities, "name", "operationshorttext taskdescription desc what scope scopeofwork descriptionofwork"),
        (TableLayout.Activities, "duration", "estdur esthours esthrs estimatedhours estimatedtime estimate plannedhours stdhours stdhrs"),
        (TableLayout.Activities, "duration", "hours hrs minutes mins estduration esttime timeestimate"),
        (TableLayout.Activities, "duration", "dur durationhours durationhrs howlong timerequired timeneeded hoursrequired"),
        (TableLayout.Activities, "duration", "jobhours estimatedhrs plannedhrs standardhours estminutes estmins estimatedminutes"),
        (TableLayout.Activities, "work", "manhrs estmanhours estlaborhours estimatedlaborhours estimatedlabourhours laborhrs labourhrs"),
        (TableLayout.Activities, "trade", "crafts trades discipline mainworkctr craftcode tradecode"),
        (TableLayout.Activities, "headCount", "people men manpower techs oftechs noofmen ofmen ofpeople workers manning"),
        (TableLayout.Activities, "priority", "pri urgency"),
        (TableLayout.Activities, "status", "state"),
        (TableLayout.Activities, "asset", "assetnum assetid assetno assetnumber"),
        (TableLayout.Activities, "due", "targcompdate targetfinish targetcompletion targetdate requiredby requireddate"),
        (TableLayout.Activities, "due", "needby basicfindate neededby dueby whenby finishby completeby daterequired"),
        (TableLayout.Activities, "release", "startnoearlierthan availablefrom earlieststartdate"),
        (TableLayout.Activities, "workOrder", "order orderno ordernumber"),
        (TableLayout.Activities, "step", "operation operationno op opno stepno seq"),
        (TableLayout.Activities, "group", "location area functionallocation functionalloc"),
        (TableLayout.Technicians, "id", "laborcode employeeid employeeno staffno personnelno badge"),
        (TableLayout.Technicians, "name", "employee employeename displayname"),
        (TableLayout.Technicians, "skills", "qualifications"),
        (TableLayout.Equipment, "id", "assetnum assetid assetno tag"),
        (TableLayout.Equipment, "name", "asset tool assetname"),
        (TableLayout.Equipment, "capacity", "qty count"),
    }.SelectMany(each => each.Keys.Split(' '), (each, key) => (Heading: (each.Table, key), each.Field))
        .ToLookup(each => each.Heading, each => each.Field);

    public static string? FieldOf(TableLayout table, string heading) => Fields[(table, NameMatcher.Key(heading))].FirstOrDefault();

    /// <summary>How many cells of a row may be headings of a table, in Fermata's words or in others.</summary>
    public static int Count(TableLayout table, IEnumerable<Cell> cells) =>
        cells.Count(cell => cell.Text is { Length: > 0 and < 60 } text
            && (table.CountHeadings([cell]) > 0 || FieldOf(table, text) is not null || SourceFields.HeadedBy(table, text).Any()));
}
