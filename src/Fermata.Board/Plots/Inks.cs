namespace Fermata.Board.Plots;

/// <summary>The plots' colours. Any two that mean different things differ in lightness or in pattern too, for grey print.</summary>
internal static class Inks
{
    public const string Paper = "#fff";
    public const string Text = "#1c2633";
    public const string Quiet = "#566274";
    public const string Axis = "#7d8898";
    public const string Grid = "#e3e7ed";
    public const string Main = "#2563a8";
    public const string Second = "#9dbde3";
    public const string Wash = "#e9f0f9";
    public const string Alarm = "#a34700";
    public const string AlarmWash = "#fdeec8";
}
