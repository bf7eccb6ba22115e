using Trove.Core.Model;

namespace Trove.Core.Transfer.Importing;

/// <summary>Makes names that Trove accepts out of whatever a file has.</summary>
internal static class Naming
{
    private const int RoomForANumber = 8;

    public static string Fit(string name, string otherwise)
    {
        name = string.Join(' ', name.Split(['\r', '\n', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        var most = Names.MaxLength - RoomForANumber;
        return name == "" ? otherwise
            : name.Length <= most ? name
            : name[..(char.IsHighSurrogate(name[most - 1]) ? most - 1 : most)].TrimEnd();
    }

    /// <summary>The name, or else the first of "name 2", "name 3" that is not taken. It is taken from then on.</summary>
    public static string Claim(string name, HashSet<string> taken) =>
        Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? name : $"{name} {n}").First(taken.Add);
}
