using Fermata.Primitives;
using Fermata.Problems;

namespace Fermata.Tests.Solving;

/// <summary>Seeded problems with a regulated site's rules on top of all earlier rules.</summary>
internal static class SiteProblems
{
    private static readonly string[] Families = ["red", "blue", "white"];
    private static readonly string[] Places = ["north", "south", "yard"];
    private static readonly string[] Tags = ["hot", "wet"];

    /// <summary>Within reach of <see cref="Enumeration"/>.</summary>
    public static Problem Tiny(int seed) => AddTo(
        (seed % 5) switch
        {
            0 => TinyProblems.Make(seed / 5, activities: 4, technicians: 2, longest: 2, horizon: 9, strictness: 0.1),
            1 => TinyProblems.Make(seed / 5, activities: 3, technicians: 2 + (seed % 2), longest: 3, horizon: 10, strictness: 0.2),
            2 => TimeRuleProblems.Tiny(seed / 5),
            3 => ChoiceProblems.Tiny(seed / 5),
            _ => BacklogProblems.Tiny(seed / 5),
        },
        seed);

    public static Problem Medium(int seed) => AddTo(
        (seed % 4) switch
        {
            0 => TinyProblems.Medium(seed / 4),
            1 => TimeRuleProblems.Medium(seed / 4),
            2 => ChoiceProblems.Medium(seed / 4),
            _ => BacklogProblems.Medium(seed / 4),
        },
        seed,
        8);

    /// <summary>Two jobs that keep their crews, among people whose qualifications are short. Within reach of <see cref="Enumeration"/>.</summary>
    public static Problem Relay(int seed)
    {
        const int Horizon = 8;
        var rng = new Rng(seed, 102);
        string[] skills = ["a", "b"];
        Qualification Short(string skill, int from) => new(skill) { From = from, Until = from + rng.Between(2, 4) };
        Activity Job(string id, int duration) => new(id, duration)
        {
            Preemption = rng.Chance(0.6) ? Preemption.Breaks : Preemption.None,
            Skills = skills.Take(rng.Chance(0.7) ? 1 : 2).ToDictionary(skill => skill, _ => 1),
        };

        var people = Enumerable.Range(0, 3).Select(at => new Technician($"T{at}")
        {
            Available = rng.Chance(0.6) ? null : TinyProblems.Shifts(rng, Horizon, 3),
            Qualifications = [Short("a", (2 * at) - rng.Next(2)), rng.Chance(0.5) ? new("b") : Short("b", rng.Next(4))],
        });
        return new Problem(
            [Job("A0", rng.Between(3, 4)), Job("A1", rng.Between(1, 2)) with { After = rng.Chance(0.3) ? [new("A0") { Crew = CrewRule.Same }] : [] }],
            [.. people],
            settings: new() { Horizon = Horizon, SkillUse = rng.Chance(0.3) ? SkillUse.Exclusive : SkillUse.Shared });
    }

    /// <summary>Any problem that has a horizon, with some of the rules.</summary>
    /// <param name="scale">About the length of a short job.</param>
    public static Problem AddTo(Problem plain, int seed, int scale = 1)
    {
        var rng = new Rng(seed, 101);
        var horizon = plain.Settings.Horizon ?? 0;
        var (hasOven, hasLevels, hasDates, hasLimits) = (rng.Chance(0.4), rng.Chance(0.3), rng.Chance(0.45), rng.Chance(0.4));
        var oven = new Equipment("oven", rng.Between(2, 3)) { Batch = true };
        List<Equipment> equipment = [.. plain.Equipment.Concat(hasOven ? [oven] : []).Select(WithChangeovers)];
        var capacities = equipment.ToDictionary(piece => piece.Id, piece => piece.Capacity);
        return new Problem([.. plain.Activities.Select(Labelled)], [.. plain.Technicians.Select(Qualified)], equipment, plain.Settings with
        {
            Calendars = [.. plain.Settings.Calendars, new("cleaning") { Available = TinyProblems.Shifts(rng, horizon, 2 * scale) }],
            Travel = rng.Chance(0.5) ? [.. Rows(Places).Select(row => new Journey(row.From, row.To, rng.Between(0, 2 * scale)))] : [],
            Apart = rng.Chance(0.4) ? [new("hot", rng.Chance(0.8) ? "wet" : "hot") { SamePlace = rng.Chance(0.3) }] : [],
        });

        string? Draw(string[] names, double chance) => rng.Chance(chance) ? names[rng.Next(rng.Chance(0.7) ? 2 : 3)] : null;

        List<(string From, string To)> Rows(string[] names) => [..
            from first in names.Append(Transitions.Any)
            from then in names.Append(Transitions.Any)
            where rng.Chance(first == then && first != Transitions.Any ? 0.15 : 0.4)
            select (first, then)];

        Equipment WithChangeovers(Equipment piece) => !rng.Chance(0.5) ? piece : piece with
        {
            Capacity = piece.Batch ? piece.Capacity : 1,
            Family = Draw(Families, 0.4),
            Changeovers = [.. Rows(Families).Select(row => new Changeover(row.From, row.To, rng.Between(0, 2 * scale))
            {
                During = rng.Chance(0.2) ? "cleaning" : null,
            })],
        };

        Dictionary<string, int> Fitted(IReadOnlyDictionary<string, int> uses, bool mayBake)
        {
            var fitted = uses.ToDictionary(use => use.Key, use => Math.Min(use.Value, capacities[use.Key]));
            if (mayBake && rng.Chance(0.8))
            {
                fitted[oven.Id] = rng.Chance(0.8) ? 1 : 2;
            }

            return fitted;
        }

        Dictionary<string, int> Levels(IReadOnlyDictionary<string, int> skills) =>
            skills.Keys.Where(_ => hasLevels && rng.Chance(0.4)).ToDictionary(skill => skill, _ => 2);

        Activity Labelled(Activity activity)
        {
            var bakes = hasOven && (activity.Preemption == Preemption.None || rng.Chance(0.5));
            return activity with
            {
                Preemption = bakes ? Preemption.None : activity.Preemption,
                Equipment = Fitted(activity.Equipment, bakes),
                Family = Draw(Families, 0.85),
                Place = Draw(Places, 0.85),
                Tags = [.. Tags.Where(_ => rng.Chance(0.5))],
                Levels = Levels(activity.Skills),
                Dose = hasLimits && rng.Chance(0.5) ? rng.Between(1, 3) / 10m : activity.Dose,
                Modes = [.. activity.Modes.Select(mode => mode with
                {
                    Equipment = mode.Equipment is { } uses ? Fitted(uses, bakes) : null,
                    Levels = rng.Chance(0.3) ? Levels(mode.Skills ?? activity.Skills) : null,
                })],
            };
        }

        Technician Qualified(Technician person)
        {
            var listed = person.Skills.Where(_ => (hasLevels || hasDates) && rng.Chance(0.75)).ToList();
            return person with
            {
                Skills = [.. person.Skills.Except(listed)],
                Qualifications = [.. listed.SelectMany(Qualifications)],
                Limits = hasLimits && rng.Chance(0.7) ? PersonalLimits() : [],
            };
        }

        Qualification[] Qualifications(string skill)
        {
            var held = new Qualification(skill) { Level = hasLevels && rng.Chance(0.8) ? 2 : 1 };
            var change = rng.Between(1, horizon / Math.Min(scale, 4));
            return (hasDates ? rng.Next(5) : 0) switch
            {
                1 => [held with { Until = change }],
                2 => [held with { From = change / 2 }],
                3 => [held with { Until = change / 2 }, held with { From = (change / 2) + rng.Next(3 * scale), Level = rng.Between(1, 2) }],
                _ => [held],
            };
        }

        // One for each of a run of days, or just one.
        List<PersonalLimit> PersonalLimits()
        {
            var (day, isDose, most) = (scale * scale * rng.Between(3, 5), rng.Chance(0.5), scale * scale * rng.Between(1, 4));
            var days = rng.Chance(0.5) ? 1 + (horizon / day) : 1;
            var first = days == 1 ? rng.Next(3 * scale) : 0;
            return [.. Enumerable.Range(0, days).Select(at => new PersonalLimit(first + (at * day), first + ((at + 1) * day))
            {
                Dose = isDose ? most * 0.15m : null,
                Work = isDose ? null : most,
                Used = at == 0 && rng.Chance(0.3) ? rng.Between(1, 3) * (isDose ? 0.1m : 1) : 0,
            })];
        }
    }
}
