namespace Fermata.Cli.Options;

/// <summary><c>--encoding</c>, which every command has that reads a problem.</summary>
internal static class EncodingFlag
{
    public const string Name = "--encoding";

    public static Option<string> Create() => new(Name)
    {
        HelpName = "NAME",
        Description = "For text that is not UTF-8: windows-1251, gbk, shift_jis, euc-kr and so on. Default: this computer's code page.",
    };

    /// <summary>A problem's path together with what the command line says of how to read it.</summary>
    public static Input Problem(this ParseResult parsed, string path) =>
        new Input(path)
        {
            Encoding = TextEncodings.Named(new OptionText(Name, parsed.GetValue<string>(Name))),
            Zone = ZoneFlag.Read(parsed),
            Spread = SpreadFlag.Read(parsed),
        }.WithChoices(parsed).WithImportFiles(parsed);
}
