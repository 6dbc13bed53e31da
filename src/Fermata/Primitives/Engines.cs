namespace Fermata.Primitives;

/// <summary>The parts of <see cref="Method.Auto"/> that a benchmark can switch off, to see what each is worth.</summary>
[Flags]
internal enum Engines
{
    None = 0,
    Breakout = 1 << 0,
    Cores = 1 << 1,
    RuinAndRecreate = 1 << 2,
    Genetic = 1 << 3,
    HeadCounts = 1 << 4,
    PartialOrder = 1 << 5,
    MachineOrder = 1 << 6,
    Rescaling = 1 << 7,
    ClauseLearning = 1 << 8,
    CompatibleSets = 1 << 9,
    CpSat = 1 << 10,
}
