using Fermata.Board.Plans;
using Microsoft.AspNetCore.Components.Forms;
using Limit = Fermata.Formats.Files.InputFile;

namespace Fermata.Board.Pages.Importing;

/// <summary>Takes in the files that were chosen in the browser.</summary>
internal static class Uploads
{
    private const int MostFiles = 20;

    /// <param name="encoding">The name of the text's encoding, or nothing to have it found.</param>
    /// <param name="project">The one to read from a P6 export, or nothing for the largest.</param>
    /// <exception cref="RefusedException">They are too many or too large.</exception>
    public static async Task<List<Input>> Read(InputFileChangeEventArgs chosen, string encoding, string project)
    {
        var files = chosen.FileCount <= MostFiles
            ? chosen.GetMultipleFiles(MostFiles)
            : throw new RefusedException($"Choose up to {MostFiles} files.");
        if (files.Sum(file => file.Size) > Limit.MostBytes)
        {
            throw new RefusedException($"{Phrases.List(files.Select(file => file.Name))}: This is larger than the limit of {Limit.MostMegabytes} MB.");
        }

        var inputs = new List<Input>();
        foreach (var file in files)
        {
            await using var stream = file.Size == 0 ? Stream.Null : file.OpenReadStream(file.Size);
            inputs.Add(await Input.ReadAsync(file.Name, stream) with
            {
                Encoding = TextEncodings.Named(new OptionText("Text encoding", encoding.Length > 0 ? encoding : null)),
                Project = string.IsNullOrWhiteSpace(project) ? null : project,
            });
        }

        return inputs;
    }
}
